import os

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "dustbook.settings")
application = get_wsgi_application()

from jobs import dispatcher  # noqa: E402 (It needs the models loaded.)

dispatcher.start()
