paper: Test
parameters:
  <<: 1
