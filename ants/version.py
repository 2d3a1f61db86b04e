"""The version of Formicarium. The wheel, the commands and the exports all take it from here."""

__version__ = "2.1.0"
