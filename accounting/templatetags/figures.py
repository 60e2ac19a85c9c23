"""Filters for a statement's figures, shared by its pages and its reports."""

from django import template

from accounting.digits import digits_of

register = template.Library()
register.filter(digits_of)
