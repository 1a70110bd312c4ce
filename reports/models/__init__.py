from reports.models.documents import Certificate, Document, DocumentNumber, PackItem
from reports.models.events import Event
from reports.models.key_plans import KeyPlan
from reports.models.queries import Query, Reply
from reports.models.revisions import Editor, Revision, Signature, StackMember
from reports.models.upgrades import Comparison, Dismissal

__all__ = [
    "Certificate",
    "Comparison",
    "Dismissal",
    "Document",
    "DocumentNumber",
    "Editor",
    "Event",
    "KeyPlan",
    "PackItem",
    "Query",
    "Reply",
    "Revision",
    "Signature",
    "StackMember",
]
