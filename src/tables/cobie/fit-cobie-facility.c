#include "tables/cobie/fit-cobie-facility.h"

#include "ifc/fit-building.h"
#include "ifc/fit-file-units.h"

typedef struct
{
  const char *length_symbol;
  const char *area_symbol;
  const char *length, *area, *volume; /* as COBie's pick lists spell them */
} Units;

static const Units unit_names[] = {
  { "mm", "m²", "millimeters", "squaremeters", "cubicmeters" },
  { "m", "m²", "meters", "squaremeters", "cubicmeters" },
  { "in", "ft²", "inches", "squarefeet", "cubicfeet" },
  { "ft", "ft²", "feet", "squarefeet", "cubicfeet" },
};

/* Any other keeps its code. */
static const struct
{
  const char *code;
  const char *name;
} currencies[] = { { "USD", "Dollars" }, { "EUR", "Euros" } };

static const struct
{
  const char *entity;
  const char *object_column;
  const char *texts[4][2]; /* a column and its attribute */
} parts[] = {
  { "IfcProject",
    "ExternalProjectObject",
    { { "ExternalProjectIdentifier", "GlobalId" },
      { "ProjectName", "Name" },
      { "ProjectDescription", "Description" },
      { "Phase", "Phase" } } },
  { "IfcSite",
    "ExternalSiteObject",
    { { "ExternalSiteIdentifier", "GlobalId" },
      { "SiteName", "Name" },
      { "SiteDescription", "Description" } } },
  { "IfcBuilding",
    "ExternalFacilityObject",
    { { "ExternalFacilityIdentifier", "GlobalId" }, { "Description", "Description" } } },
};

static const Units *
find_units (const FitUnit *length)
{
  for (gsize i = 0; i < G_N_ELEMENTS (unit_names); i++)
    if (g_str_equal (unit_names[i].length_symbol, length->symbol))
      return &unit_names[i];
  g_return_val_if_reached (&unit_names[0]);
}

const FitUnit *
fit_cobie_facility_get_area_unit (const FitUnit *length)
{
  return fit_quantity_find_unit (fit_quantity_find ("IfcAreaMeasure"),
                                 find_units (length)->area_symbol);
}

static char *
read_currency (FitRecords *records)
{
  g_autofree char *code =
      fit_file_unit_dup_name (records, fit_records_find_first (records, "IfcMonetaryUnit"));

  for (gsize i = 0; i < G_N_ELEMENTS (currencies); i++)
    if (g_strcmp0 (currencies[i].code, code) == 0)
      return g_strdup (currencies[i].name);
  return g_steal_pointer (&code);
}

static void
write_parts (FitRecords *records, FitCobieRow row)
{
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      g_autoptr (FitStepRecord) record =
          fit_records_get (records, fit_records_find_first (records, parts[i].entity));

      fit_cobie_row_set (row, parts[i].object_column, record != NULL ? parts[i].entity : NULL);
      for (gsize j = 0; j < G_N_ELEMENTS (parts[i].texts) && parts[i].texts[j][0] != NULL; j++)
        fit_cobie_row_take (row, parts[i].texts[j][0],
                            fit_records_dup_text (records, record, parts[i].texts[j][1]));
    }
}

static char *
read_name (FitRecords *records, guint64 id, const char *file_name)
{
  g_autoptr (FitStepRecord) building = fit_records_get (records, id);
  g_autofree char *name = fit_records_dup_text (records, building, "Name");

  return name != NULL && !fit_building_name_is_placeholder (name)
             ? g_steal_pointer (&name)
             : fit_building_dup_name (records, file_name);
}

void
fit_cobie_facility_write (FitCobieBook *book, FitCobieContacts *contacts, FitDocument *document,
                          const char *file_name)
{
  FitRecords *records = fit_document_get_records (document);
  guint64 building = fit_records_find_first (records, "IfcBuilding");
  const FitCobieOrigin *origin = fit_cobie_contacts_get_origin (contacts, records, building);
  const Units *units = find_units (fit_cobie_cells_get_length_unit (document));
  FitCobieRow row = fit_cobie_book_add_row (book, FIT_COBIE_FACILITY);

  fit_cobie_row_take (row, "Name", read_name (records, building, file_name));
  fit_cobie_row_set (row, "CreatedBy", origin->author);
  fit_cobie_row_set (row, "CreatedOn", origin->date);
  fit_cobie_row_set (row, "ExternalSystem", origin->application);
  fit_cobie_row_take (row, "Category", fit_cobie_cells_dup_category (records, building));
  fit_cobie_row_set (row, "LinearUnits", units->length);
  fit_cobie_row_set (row, "AreaUnits", units->area);
  fit_cobie_row_set (row, "VolumeUnits", units->volume);
  fit_cobie_row_take (row, "CurrencyUnit", read_currency (records));
  write_parts (records, row);
}
