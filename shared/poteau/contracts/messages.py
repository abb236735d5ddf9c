"""What travels on the broker. A message refers to files and to stored work: it never carries a model."""

from typing import Annotated, Literal

from pydantic import Field

from poteau.contracts.base import Contract
from poteau.contracts.checks import CheckId, CheckStatus, ProjectName
from poteau.contracts.column import Column
from poteau.contracts.results import ColumnResult
from poteau.contracts.settings import Settings
from poteau.contracts.worded import Worded

RequestId = Annotated[str, Field(pattern=r"^[ -~]{1,200}$")]


class Message(Contract):
    schema_version: Literal[1] = 1
    type: str


class FileReference(Contract):
    key: Annotated[str, Field(pattern=r"^inbox(/[A-Za-z0-9_-][A-Za-z0-9_.-]*)+$", max_length=250)]
    """Where the sender put the file in the file store, under `inbox/`."""
    name: str | None = None
    """What results call it. Unset: the last part of the key."""


class StartCheck(Message):
    """Asks for a model in the file store to be checked. The answer is a check event, or a refusal."""

    type: Literal["check.start"] = "check.start"
    request_id: RequestId
    """The idempotency key: repeating it within a project starts nothing new."""
    project: ProjectName
    model: FileReference
    loads: tuple[FileReference, ...] = ()
    with_models: tuple[FileReference, ...] = ()
    """Further models of the same building."""
    settings: Settings | None = None
    """Unset: the project's saved settings."""
    compare: bool = False
    apply_remedies: bool = False
    """Enlarge the columns that fail. The results are then those of `resized.ifc`."""
    only: tuple[str, ...] | None = None


class DesignColumn(Message):
    """Asks for one column to be designed. The answer is `column.designed`, or a refusal."""

    type: Literal["column.design"] = "column.design"
    request_id: RequestId
    column: Column
    settings: Settings = Settings()
    compare: bool = False


class ColumnDesigned(Message):
    """The result of one column."""

    type: Literal["column.designed"] = "column.designed"
    request_id: str
    result: ColumnResult


class Refusal(Message, Worded):
    """A request could not be carried out."""

    type: Literal["request.refused"] = "request.refused"
    request_id: str | None = None
    reason: str


class CheckEvent(Message):
    """A check has changed. Webhooks carry the same body."""

    type: Literal["check.queued", "check.running", "check.done", "check.failed"]
    check: CheckStatus

    @classmethod
    def of(cls, check: CheckStatus) -> "CheckEvent":
        return cls.model_validate({"type": f"check.{check.state}", "check": check})


class CheckJob(Message):
    check_id: CheckId


class StageJob(CheckJob):
    ticket: CheckId | None = None
    """With one, the message stands for whichever job of its kind has the next turn, and not always for its own."""


class ImportModel(StageJob):
    """Has the importer read a check's files."""

    type: Literal["check.import"] = "check.import"


class DesignBatch(StageJob):
    """Has a worker design one batch of a check's stacks."""

    type: Literal["batch.design"] = "batch.design"
    batch: Annotated[int, Field(ge=0, lt=2**31)]


class WriteOutputs(StageJob):
    """Has the writer make a check's files."""

    type: Literal["check.write"] = "check.write"


class PurgeFiles(CheckJob):
    """Has the writer remove the files of a check that does not exist, or no longer does."""

    type: Literal["files.purge"] = "files.purge"


class WriteApproved(CheckJob):
    """Has the writer make the documents that carry an approval, or remove them if the approval has ended."""

    type: Literal["approval.write"] = "approval.write"
    approval_id: CheckId


class DeliverWebhook(CheckJob):
    """Has the writer post an event to an address that an administrator configured."""

    type: Literal["webhook.deliver"] = "webhook.deliver"
    webhook_id: CheckId
    event: CheckEvent


REQUESTS: tuple[type[Message], ...] = (StartCheck, DesignColumn)
"""What other systems may publish."""
JOBS: tuple[type[Message], ...] = (ImportModel, DesignBatch, WriteOutputs, PurgeFiles, DeliverWebhook, WriteApproved)
"""What the services send to each other."""
ANSWERS: tuple[type[Message], ...] = (CheckEvent, ColumnDesigned, Refusal)
QUEUES: dict[str, type[Message]] = {kind.model_fields["type"].default: kind for kind in (*REQUESTS, *JOBS)}
"""Each request and job has a queue and a routing key, named as its `type`."""
