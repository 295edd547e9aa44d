# In this folder: conda env create -f environment.yml
# The dependencies are in pyproject.toml, so this is the same install that run.py makes.
name: labelkit
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.14
  - pip
  - pip:
      - -e .[test]
