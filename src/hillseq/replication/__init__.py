"""The study of Winsten and Cohen's paper: what it reports, and how our results are judged against that."""
