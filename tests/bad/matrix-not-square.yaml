paper: Test
claims:
  - id: first
    assert: is_m_matrix([[1, 2], [3]])
