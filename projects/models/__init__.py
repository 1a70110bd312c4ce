from projects.models.basis import BasisEntry
from projects.models.columns import Column, LoadCase, Support
from projects.models.jobs import ImportLayout, Job
from projects.models.mail import Mail
from projects.models.people import Firm, Logo, User
from projects.models.projects import ROLES, Membership, Project
from projects.models.tokens import Token
from projects.models.versions import DraftVersion, Sketch

__all__ = [
    "ROLES",
    "BasisEntry",
    "Column",
    "DraftVersion",
    "Firm",
    "ImportLayout",
    "Job",
    "LoadCase",
    "Logo",
    "Mail",
    "Membership",
    "Project",
    "Sketch",
    "Support",
    "Token",
    "User",
]
