"""Other people's files. Each format is one module, with its writer if we write it too."""
