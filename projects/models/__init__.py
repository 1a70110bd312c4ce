from projects.models.columns import Column, LoadCase, Support
from projects.models.jobs import Job
from projects.models.people import Firm, Logo, User
from projects.models.projects import ROLES, Membership, Project
from projects.models.versions import DraftVersion, Sketch

__all__ = [
    "ROLES",
    "Column",
    "DraftVersion",
    "Firm",
    "Job",
    "LoadCase",
    "Logo",
    "Membership",
    "Project",
    "Sketch",
    "Support",
    "User",
]
