#include "tables/cobie/fit-cobie-party.h"

typedef enum
{
  PERSON,
  ORGANIZATION,
  POSTAL,
  TELECOM,
} Part;

/* The first that the model has fills the column. */
static const struct
{
  const char *column;
  Part part;
  const char *attribute;
} details[] = {
  { "Company", ORGANIZATION, "Name" },
  { "Phone", TELECOM, "TelephoneNumbers" },
  { "Department", POSTAL, "InternalLocation" },
  { "Department", ORGANIZATION, "Description" },
  { "OrganizationCode", ORGANIZATION, "Identification" },
  { "OrganizationCode", ORGANIZATION, "Id" },
  { "GivenName", PERSON, "GivenName" },
  { "FamilyName", PERSON, "FamilyName" },
  { "Street", POSTAL, "AddressLines" },
  { "PostalBox", POSTAL, "PostalBox" },
  { "Town", POSTAL, "Town" },
  { "StateRegion", POSTAL, "Region" },
  { "PostalCode", POSTAL, "PostalCode" },
  { "Country", POSTAL, "Country" },
};

gboolean
fit_cobie_party_is_address (const char *text)
{
  return g_regex_match_simple ("^[^@\\s,]+@[^@\\s,.]+\\.[^@\\s,]+$", text, G_REGEX_DOLLAR_ENDONLY,
                               0);
}

FitCobieParty
fit_cobie_party_read (FitRecords *records, guint64 id)
{
  g_autoptr (FitStepRecord) both = fit_records_get_as (records, id, "IfcPersonAndOrganization");

  if (both != NULL)
    return (FitCobieParty){ records, id, fit_records_get_id (records, both, "ThePerson"),
                            fit_records_get_id (records, both, "TheOrganization") };
  return (FitCobieParty){ records, FIT_STEP_NO_ID,
                          fit_records_is_a (records, id, "IfcPerson") ? id : FIT_STEP_NO_ID,
                          fit_records_is_a (records, id, "IfcOrganization") ? id : FIT_STEP_NO_ID };
}

/* A text, or the texts of a list with commas between them. */
static char *
read_text (FitRecords *records, guint64 id, const char *attribute)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);
  const FitStepValue *value = fit_records_get_attribute (records, record, attribute);
  gboolean is_list = fit_step_value_is (value, FIT_STEP_LIST);
  g_autoptr (GString) all = g_string_new (NULL);

  for (guint i = 0; i < (is_list ? value->n_items : 1); i++)
    {
      g_autofree char *stored =
          fit_step_store_decode (records->store, is_list ? &value->items[i] : value);
      g_autofree char *text = fit_cobie_cells_make_text (stored);

      if (text != NULL)
        g_string_append_printf (all, "%s%s", all->len > 0 ? ", " : "", text);
    }
  return all->len > 0 ? g_strdup (all->str) : NULL;
}

/* What the person, and then the organisation, list in @attribute. */
static GArray *
list_of_either (const FitCobieParty *self, const char *attribute)
{
  const guint64 owners[] = { self->both, self->person, self->organization };
  GArray *all = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (gsize i = 0; i < G_N_ELEMENTS (owners); i++)
    {
      g_autoptr (FitStepRecord) owner = fit_records_get (self->records, owners[i]);
      g_autoptr (GArray) ids = fit_records_list_ids (self->records, owner, attribute);

      g_array_append_vals (all, ids->data, ids->len);
    }
  return all;
}

static char *
read_detail (const FitCobieParty *self, Part part, const char *attribute)
{
  g_autoptr (GArray) addresses = NULL;
  char *text = NULL;

  if (part == PERSON || part == ORGANIZATION)
    return read_text (self->records, part == PERSON ? self->person : self->organization, attribute);
  addresses = list_of_either (self, "Addresses");
  for (guint i = 0; text == NULL && i < addresses->len; i++)
    {
      /* The lines of two postal addresses must not be mixed. */
      if (part == POSTAL &&
          fit_records_is_a (self->records, FIT_ID_AT (addresses, i), "IfcPostalAddress"))
        return read_text (self->records, FIT_ID_AT (addresses, i), attribute);
      text = read_text (self->records, FIT_ID_AT (addresses, i), attribute);
    }
  return text;
}

char *
fit_cobie_party_dup_address (const FitCobieParty *self)
{
  g_autofree char *listed = read_detail (self, TELECOM, "ElectronicMailAddresses");
  g_autofree char *identification = read_detail (self, PERSON, "Identification");
  g_autofree char *id = read_detail (self, PERSON, "Id");
  /* Some exporters know their user by an address. */
  const char *const places[] = { listed, identification, id };

  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    {
      g_auto (GStrv) each = g_strsplit (places[i] != NULL ? places[i] : "", ", ", -1);

      for (guint j = 0; each[j] != NULL; j++)
        if (fit_cobie_party_is_address (each[j]))
          return g_strdup (each[j]);
    }
  return NULL;
}

char *
fit_cobie_party_dup_company (const FitCobieParty *self)
{
  return read_detail (self, ORGANIZATION, "Name");
}

char *
fit_cobie_party_dup_name (const FitCobieParty *self)
{
  g_autofree char *given = read_detail (self, PERSON, "GivenName");
  g_autofree char *family = read_detail (self, PERSON, "FamilyName");

  if (given != NULL)
    return g_strjoin (" ", given, family, NULL);
  return family != NULL ? g_steal_pointer (&family) : fit_cobie_party_dup_company (self);
}

static char *
read_role (const FitCobieParty *self)
{
  g_autoptr (GArray) roles = list_of_either (self, "Roles");
  guint64 id = roles->len > 0 ? FIT_ID_AT (roles, 0) : FIT_STEP_NO_ID;
  g_autoptr (FitStepRecord) role = fit_records_get (self->records, id);
  g_autofree char *name = fit_records_dup_enumeration (self->records, role, "Role");

  return name == NULL || g_str_equal (name, "USERDEFINED")
             ? read_text (self->records, id, "UserDefinedRole")
             : g_steal_pointer (&name);
}

void
fit_cobie_party_write (const FitCobieParty *self, FitCobieRow row)
{
  guint64 id = self->both != FIT_STEP_NO_ID     ? self->both
               : self->person != FIT_STEP_NO_ID ? self->person
                                                : self->organization;
  const FitEntity *entity = fit_records_get_entity (self->records, id);

  /* Backwards, so that the first has the last word. */
  for (gsize i = G_N_ELEMENTS (details); i-- > 0;)
    fit_cobie_row_take (row, details[i].column,
                        read_detail (self, details[i].part, details[i].attribute));
  fit_cobie_row_take (row, "Category", read_role (self));
  fit_cobie_row_set (row, "ExternalObject", entity != NULL ? fit_entity_get_name (entity) : NULL);
}
