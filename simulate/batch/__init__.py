"""Long studies: sweeps and their stores, exports, checkpoints, and reading the files that people save."""
