packages:
  - packages/*
  - examples
  - test
  - bench
  - manual
