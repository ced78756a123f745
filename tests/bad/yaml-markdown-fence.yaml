```yaml
paper: Test
```
