keelcheck:
  image: python:3.11
  before_script:
    - apt-get update && apt-get install -y libgl1 libx11-6
    - pip install "git+$KEELCHECK_GIT_URL"
  script:
    - keelcheck check ship.ifc --out keelcheck-out
  artifacts:
    when: always
    paths: [keelcheck-out]
    reports:
      junit: keelcheck-out/junit.xml
