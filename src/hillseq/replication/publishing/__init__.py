"""The report, the article, the README's results and the published snapshot, all made from the tables."""
