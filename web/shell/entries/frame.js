import { startFrame } from "../embed/frame.js";

startFrame();
