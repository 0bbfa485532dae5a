"""The report, the article, the README's results and the published snapshot, all made from the tables."""

from typing import TYPE_CHECKING

from hillseq._doors import front_door

if TYPE_CHECKING:
    from hillseq.replication.publishing._article import article_results, typeset
    from hillseq.replication.publishing._contents import (
        ARTICLE_FIGURES,
        ARTICLE_TABLES,
        BEYOND_FIGURES,
        BEYOND_SOURCES,
        FIGURES,
        RECONSTRUCTION_FIGURES,
        RECONSTRUCTION_TABLES,
        TABLES,
    )
    from hillseq.replication.publishing._own_results import sections
    from hillseq.replication.publishing._pages import refreshed_pages
    from hillseq.replication.publishing._report import figure_entry, provenance, render, scores
    from hillseq.replication.publishing._rounding import with_interval
    from hillseq.replication.publishing._snapshot import is_published_sample, what_moved
else:
    __getattr__ = front_door(__name__, __file__)
