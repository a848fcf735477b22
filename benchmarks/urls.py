from django.urls import include, path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView


class Idle(APIView):
    def get(self, request: Request) -> Response:
        return Response({})


# First, so that the baseline does not pay for searching the other addresses.
urlpatterns = [path("api/v1/idle/", Idle.as_view()), path("", include("dustbook.urls"))]
