from accounting.api import calculate, checks, drafts, projects, statements

urlpatterns = [
    *calculate.routes.urls,
    *drafts.routes.urls,
    *checks.routes.urls,
    *statements.routes.urls,
    *projects.routes.urls,
]
