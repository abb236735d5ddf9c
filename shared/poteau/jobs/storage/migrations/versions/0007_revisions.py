"""What one revision hands on to the next: its marks and cage types, and what its documents were made from."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.add_column("projects", sa.Column("names", sa.Text()))
    op.add_column("checks", sa.Column("sources", sa.Text()))
