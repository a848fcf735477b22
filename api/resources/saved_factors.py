from django.core.exceptions import ValidationError
from django.db.models import QuerySet

from api.endpoints import Writing
from api.errors import refusal
from api.fields import Fields, StrictModel
from api.queries import by_id
from api.resources.activity import Parameters
from api.resources.facilities import only_organization, own_organization, require_a_writer
from inventory.actions.saved_factors import forget_factor, save_factor
from inventory.models import SavedFactor


class SavedFactorSerializer(StrictModel):
    organization_id = own_organization()
    parameters = Parameters()

    class Meta:
        model = SavedFactor
        fields = ["id", "organization_id", "name", "parameters"]


class SavedFactors(Writing):
    """Own factors kept for reuse: give one's `parameters` to an `own.factor` operation."""

    queryset = SavedFactor.objects.none()
    serializer_class = SavedFactorSerializer
    filters = {"organization": by_id("organization")}

    def get_queryset(self) -> QuerySet[SavedFactor]:
        return SavedFactor.objects.of(self.user)

    def get_object(self) -> SavedFactor:
        return self.fetch(SavedFactor.objects, self.kwargs["pk"])

    def authorize_adding(self) -> None:
        require_a_writer(self.user)

    def add(self, fields: Fields) -> SavedFactor:
        organization = fields.pop("organization", None) or only_organization(self.user)
        try:
            return save_factor(user=self.user, organization=organization, **fields)
        except ValidationError as error:
            raise refusal(
                (field if field == "name" else f"parameters.{field}", message)
                for field, messages in error.message_dict.items()
                for message in messages
            ) from None

    def perform_destroy(self, instance: SavedFactor) -> None:
        forget_factor(user=self.user, saved=instance)
