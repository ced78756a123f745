paper: Test
---
paper: Test
