"""The engine: Taylor series on SIMD vectors, written out as LLVM instructions. It knows no physics."""
