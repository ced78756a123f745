//! Evidence to terminal, JSON, JUnit, Markdown and HTML. Computes nothing about the model.
