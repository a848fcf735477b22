from django.utils.deprecation import MiddlewareMixin


class SecondFactorMiddleware(MiddlewareMixin):
    pass
