"""The site's views: plain functions from a form or a result to HTML."""

import os

from gearpick.messages import add_locale_folder

add_locale_folder(os.path.join(os.path.dirname(__file__), "locales"))
