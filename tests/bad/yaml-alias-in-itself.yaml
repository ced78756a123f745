paper: Test
parameters: &all
  a: *all
