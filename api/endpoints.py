"""What every route does alike."""

import uuid
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, cast

from django.db import models, transaction
from django.shortcuts import get_object_or_404
from rest_framework import mixins, serializers
from rest_framework.exceptions import PermissionDenied
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from accounts.models import Role, User
from accounts.prepared import prepared
from api.fields import Fields, Revision
from api.paging import PAGING, Key, KeysetPagination
from api.queries import Filter, Parameters, read_query, takes
from factors.units import System
from inventory.actions.frame import lock_facility, reread
from inventory.models import Inventory


class Endpoint(GenericViewSet):
    http_method_names = ["get", "head", "post", "patch", "delete"]
    lookup_value_converter = "uuid"
    paginator: KeysetPagination
    filters: Mapping[str, Filter] = {}  # Of the list.
    ordering: Sequence[str] = ("id",)
    page_size = 100
    query: dict[str, Any]
    system: System | None = None  # The facility's, by which a bare "ton" is read or refused.

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def query_parameters(self) -> Parameters:
        own = getattr(getattr(self, self.action or "", None), "parameters", {})
        if self.action != "list":
            return own
        return {**{name: by.field for name, by in self.filters.items()}, **own, **PAGING}

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if self.action == "metadata":  # DRF's name for OPTIONS, which no route takes.
            self.action = ""
        if self.action:  # Otherwise the method is not allowed, which says more.
            self.query = read_query(request.query_params, self.query_parameters())

    def get_serializer_context(self) -> dict[str, Any]:
        return {**super().get_serializer_context(), "system": self.system}

    def filter_queryset(self, queryset: Any) -> Any:
        given = self.query.keys() & self.filters.keys()
        return queryset.filter(*(self.filters[name].where(self.query[name]) for name in given))

    def sides(self) -> tuple[set[Any], set[Any]]:
        """The ids of the user's organizations and agencies, to narrow a long list's scoped rows.

        Given only a subquery, the database sorts every row to find a page. Given the ids, it reads
        the page off an index.
        """
        pairs = User.objects.filter(pk=self.user.pk).values_list(
            "memberships__organization", "agency_memberships__agency"
        )
        organizations, agencies = (set(ids) - {None} for ids in zip(*pairs, strict=True))
        return organizations, agencies

    def fetch(self, rows: Any, pk: Any, role: Role = Role.PREPARER) -> Any:
        """A row of an organization: 404 for a stranger, 403 for a reader who writes."""
        writing = self.request.method not in SAFE_METHODS
        try:
            return rows.of(self.user, role if writing else Role.VIEWER).get(pk=pk)
        except rows.model.DoesNotExist:
            get_object_or_404(rows.of(self.user), pk=pk)
            raise PermissionDenied(f"This needs the {role} role.") from None

    def read(self, serializer: type[serializers.BaseSerializer]) -> Fields:
        body = serializer(data=self.request.data, context=self.get_serializer_context())
        body.is_valid(raise_exception=True)
        return dict(body.validated_data)

    def page_of(self, rows: Sequence[Any], key: Callable[[Any], Key]) -> Response:
        """A page of rows that are ready to be sent."""
        return self.get_paginated_response(self.paginator.paginate_list(rows, self, key))


class Reading(mixins.ListModelMixin, mixins.RetrieveModelMixin, Endpoint):
    pass


class Writing(mixins.DestroyModelMixin, Reading):
    """A subclass calls the actions, in `add` and `perform_destroy`."""

    new_serializer_class: Any = None  # Where what makes a row is unlike the row.

    def authorize_adding(self) -> None:
        """Refuse a user who could add nothing, whatever the body."""

    def add(self, fields: Fields) -> Any:
        raise NotImplementedError

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        self.authorize_adding()
        row = self.add(self.read(self.new_serializer_class or self.get_serializer_class()))
        return Response(self.get_serializer(row).data, status=201)


class Editing(Writing):
    """Rows that have a revision, and that `change` too."""

    def change(self, row: Any, fields: Fields) -> Any:
        raise NotImplementedError

    def partial_update(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        row = self.get_object()
        body = self.get_serializer(row, data=request.data, partial=True)
        body.is_valid(raise_exception=True)
        return Response(self.get_serializer(self.change(row, dict(body.validated_data))).data)

    @takes(revision=Revision())
    def destroy(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return super().destroy(request, *args, **kwargs)

    @contextmanager
    def unchanged(self, row: models.Model, facility_id: Any) -> Iterator[None]:
        """Hold a deletion to `?revision=`, where its action takes none."""
        with transaction.atomic():
            lock_facility(facility_id)
            reread(row, self.query.get("revision"))
            yield


@prepared
def _to_prepare(user: User, pk: uuid.UUID) -> models.QuerySet[Inventory]:
    return Inventory.objects.of(user, Role.PREPARER).select_related("facility").filter(pk=pk)


class InInventory(Endpoint):
    """A route under `inventories/{inventory_id}/`, for the facility's own people."""

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if self.action:
            rows, pk = Inventory.objects.select_related("facility"), kwargs["inventory_id"]
            found = _to_prepare(self.user, pk)  # The usual case, and the quick one.
            self.inventory: Inventory = found[0] if found else self.fetch(rows, pk)
            self.system = self.inventory.facility.system
