from projects.models.columns import Column, LoadCase, Support
from projects.models.jobs import Job
from projects.models.people import Firm, Logo, User
from projects.models.projects import ROLES, Membership, Project

__all__ = ["ROLES", "Column", "Firm", "Job", "LoadCase", "Logo", "Membership", "Project", "Support", "User"]
