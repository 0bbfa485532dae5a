# What the jobs run in under `--sdm conda`. Snakemake copies this file away before it reads it, so it cannot
# refer to others: the pins repeat those of requirements.txt, and a test holds the two together.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python >=3.11,<3.14
  - pip
  - pip:
      - annotated-types==0.8.0
      - contourpy==1.3.3 ; python_full_version < '3.12'
      - contourpy==1.4.0 ; python_full_version >= '3.12'
      - cycler==0.12.1
      - fonttools==4.69.1
      - jinja2==3.1.6
      - kiwisolver==1.5.1
      - llvmlite==0.50.0
      - markupsafe==3.0.4
      - matplotlib==3.11.2
      - mpmath==1.3.0
      - numba==0.68.1
      - numpy==2.4.6 ; python_full_version < '3.12'
      - numpy==2.5.5 ; python_full_version >= '3.12'
      - packaging==25.0
      - pandas==3.1.2
      - pillow==13.0.0
      - pyarrow==26.0.1
      - pydantic==2.14.4
      - pydantic-core==2.50.5
      - pyparsing==3.3.3
      - python-dateutil==4.0.0
      - pyyaml==6.0.5
      - scipy==1.17.1 ; python_full_version < '3.12'
      - scipy==1.18.1 ; python_full_version >= '3.12'
      - sympy==1.14.0
      - typst==0.15.2
      - typing-extensions==4.16.0
      - typing-inspection==0.4.5
      - tzdata==2026.6
