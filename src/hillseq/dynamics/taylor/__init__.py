"""Taylor series on SIMD vectors, written out as LLVM instructions. Nothing here knows any physics."""
