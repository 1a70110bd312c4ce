from reports.models.documents import Certificate, Document, PackItem
from reports.models.events import Event
from reports.models.queries import Query, Reply
from reports.models.revisions import Editor, Revision, Signature

__all__ = ["Certificate", "Document", "Editor", "Event", "PackItem", "Query", "Reply", "Revision", "Signature"]
