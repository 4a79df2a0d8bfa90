//! An answer as a summary, JSON, a picture and GeoJSON.
