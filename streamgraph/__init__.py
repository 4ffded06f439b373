"""Exact spanning forests, components and directed spanning trees of a graph that keeps changing."""
