"""The public names of ``oracles``."""

from oracles.answer import Answer, Certificate
from oracles.deadline import OutOfTimeError

__all__ = ["Answer", "Certificate", "OutOfTimeError"]
