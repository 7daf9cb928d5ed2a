"""Reads `REP 075 2 C 20 AU16 FLT AE12 P03 P`."""

from collections.abc import Iterator, Mapping

from gearpick.fields import Values
from gearpick.figures import Figure
from gearpick.messages import say
from gearpick.nameplate.grammar import Codes, Grammar, Part, fixed_part
from gearpick.nameplate.plate import Plate
from gearpick.procedures.rep.design import named_design
from gearpick.procedures.rep.designation import full_designation, shaft_code, size_code
from gearpick.procedures.rep.inputs import DESIGN_KEYS
from gearpick.result import Traits, Unit


class Nameplate(Grammar):
    def identity(self, unit: Unit) -> Codes:
        return {**super().identity(unit), "size": size_code(unit.size)}

    def list_sequence(self) -> Iterator[Part]:
        yield fixed_part("machine", "REP", "planetary")
        yield self.size_part()
        yield Part("stages", say("core.field.unit.stages"), {own["stages"]: "" for _, own in self.identities})
        yield fixed_part("layout", "C", "coaxial")
        yield self.ratio_part()
        yield from self.list_additions()
        yield self.option_part("precision_class", {"P": True})

    def list_additions(self) -> Iterator[Part]:
        """The same codes again, for when they are copied out of order."""
        yield self.option_part("output_shaft", unlisted="AU[0-9]{1,3}")
        yield self.option_part("output_flange")
        yield self.option_part("input_shaft", aliases={"AE…": ""}, unlisted=r"AE[0-9]{1,2}(\.[0-9]{1,3})?")
        yield self.option_part("input_flange", aliases={"P…": ""}, unlisted="P[0-9]{1,2}")

    def made(self, unit: Unit, codes: Codes) -> Mapping[str, str | None]:
        design = named_design(self.catalog, unit.size, {key: codes.get(key) for key in DESIGN_KEYS})
        return {
            "output_shaft": design.output_shaft["shaft"],
            "output_flange": design.output_flange,
            "input_shaft": shaft_code(design.bore) if design.bore else None,
            "input_flange": design.flange["flange"] if design.flange else None,
        }

    def write(self, plate: Plate) -> str:
        if plate.stated.keys().isdisjoint(DESIGN_KEYS):
            return plate.unit.designation
        return full_designation(plate.unit, named_design(self.catalog, plate.unit.size, plate.design))

    def traits(self, unit: Unit, codes: Codes, design: Values) -> Traits:
        """The table gives the key's width and length, but not its height."""
        traits = super().traits(unit, codes, design)
        row = self.catalog.table("output_shafts").one(size=unit.size, shaft=codes["output_shaft"])
        keyed = traits.output_shaft and traits.output_shaft._replace(key=f"{row['A2']:g} × ? × {row['B']:g}")
        return traits._replace(output_shaft=keyed)

    def sure_speed(self, unit: Unit) -> Figure:
        speed: Figure = self.catalog.table("trains").one(size=unit.size, **unit.variant)["rated_speed"]
        return speed
