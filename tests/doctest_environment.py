"""The global names of a doctest on the passagemath wheels, which have no ``sage.all``."""

from wlm_sage._sage import names_of_the_wheels

globals().update(names_of_the_wheels())
