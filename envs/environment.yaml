# For `snakemake --sdm conda`, or for: conda env create --file envs/environment.yaml
# Snakemake copies this file alone, so it repeats the pins that a build needs.
name: decision-waves
channels:
  - conda-forge
dependencies:
  - python >=3.11,<3.14
  - pip
  - pip:
      - chardet==7.8.0
      - fonttools==4.69.1
      - jinja2==3.1.6
      - llvmlite==0.50.0
      - markdown-it-py==4.4.0
      - matplotlib==3.11.2
      - numba==0.68.1
      - numpy==2.4.6
      - pandas==3.1.2
      - pillow==13.0.0
      - platformdirs==4.15.1
      - plotly==7.2.0
      - pyarrow==26.0.1
      - pydantic==2.14.4
      - pygments==2.21.0
      - pyyaml==6.0.5
      - scipy==1.17.1
      - snakemake==9.27.1
      - tqdm==4.70.2
