//! The analytic route: spectrum, crossings, normal forms, thresholds and certificates.
