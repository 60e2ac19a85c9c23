from factors.api import editions, own_values, publishing, tables, values

urlpatterns = [
    *values.routes.urls,
    *tables.routes.urls,
    *editions.routes.urls,
    *publishing.routes.urls,
    *own_values.routes.urls,
]
