"""The spectra and characters of the elements of a component."""


class SpectralElement:
    """What the simple characters tell of an element of a component."""
