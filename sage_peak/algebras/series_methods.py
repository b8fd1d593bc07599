"""The methods by which parents and bases reach their generating series."""


class SeriesOfParent:
    """The series of a graded parent."""


class SeriesOfBasis:
    """The series written in one basis."""
