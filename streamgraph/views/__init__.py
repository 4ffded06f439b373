"""Answers kept current. An update only queues; a query catches up."""
