"""Released names that hillseq itself no longer uses. Programs reach them through `hillseq.aliases`."""
