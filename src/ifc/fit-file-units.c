#include "ifc/fit-file-units.h"

#include <math.h>
#include <string.h>

#include "base/fit-i18n.h"
#include "base/fit-limits.h"
#include "schema/fit-period.h"

#define MAX_CONTEXTS 1000

#define CELSIUS ((FitScale){ 1, 273.15 })
#define FAHRENHEIT ((FitScale){ 5.0 / 9, 459.67 })
#define RANKINE ((FitScale){ 5.0 / 9, 0 })

/* A NAN factor marks a unit that could not be worked out. */
#define UNKNOWN ((FitScale){ NAN, 0 })

/* @budget is how many more records may be followed, which ends cycles. */
static FitScale resolve (FitRecords *records, guint64 unit, int *budget);

static int
exponent_of_prefix (const char *prefix)
{
  static const struct
  {
    const char *name;
    int exponent;
  } prefixes[] = {
    { "EXA", 18 },  { "PETA", 15 },  { "TERA", 12 },   { "GIGA", 9 },
    { "MEGA", 6 },  { "KILO", 3 },   { "HECTO", 2 },   { "DECA", 1 },
    { "DECI", -1 }, { "CENTI", -2 }, { "MILLI", -3 },  { "MICRO", -6 },
    { "NANO", -9 }, { "PICO", -12 }, { "FEMTO", -15 }, { "ATTO", -18 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (prefixes); i++)
    if (g_strcmp0 (prefixes[i].name, prefix) == 0)
      return prefixes[i].exponent;
  return 0;
}

static FitScale
resolve_si (FitRecords *records, const FitStepRecord *unit)
{
  g_autofree char *prefix = fit_records_dup_enumeration (records, unit, "Prefix");
  g_autofree char *name = fit_records_dup_enumeration (records, unit, "Name");
  int exponent = exponent_of_prefix (prefix);

  if (name == NULL || (prefix != NULL && exponent == 0))
    return UNKNOWN;
  if (g_str_equal (name, "DEGREE_CELSIUS"))
    return (FitScale){ pow (10, exponent), CELSIUS.offset / pow (10, exponent) };

  /* The prefix belongs to the metre: DECI CUBIC_METRE is a litre. */
  if (g_str_equal (name, "SQUARE_METRE"))
    exponent *= 2;
  else if (g_str_equal (name, "CUBIC_METRE"))
    exponent *= 3;
  else if (g_str_equal (name, "GRAM"))
    exponent -= 3;
  return (FitScale){ pow (10, exponent), 0 };
}

static gboolean
is_near (double a, double b)
{
  return fabs (a / b - 1) < 0.01;
}

/* Exporters differ on how long a year or a month is, and all mean the calendar's. */
static double
as_calendar_unit (double seconds)
{
  static const double units[] = { FIT_SECONDS_IN_YEAR, FIT_SECONDS_IN_YEAR / 12 };

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (fabs (seconds / units[i] - 1) < 0.02)
      return units[i];
  return seconds;
}

static FitScale
resolve_conversion (FitRecords *records, const FitStepRecord *unit, int *budget)
{
  g_autoptr (FitStepRecord) conversion =
      fit_records_get (records, fit_records_get_id (records, unit, "ConversionFactor"));
  g_autofree char *type = fit_records_dup_enumeration (records, unit, "UnitType");
  g_autofree char *name = fit_records_dup_text (records, unit, "Name");
  FitScale base =
      resolve (records, fit_records_get_id (records, conversion, "UnitComponent"), budget);
  double factor;
  double offset = 0;

  if (!fit_records_get_number (records, conversion, "ValueComponent", &factor))
    return UNKNOWN;
  fit_records_get_number (records, unit, "ConversionOffset", &offset);

  if (g_strcmp0 (type, "THERMODYNAMICTEMPERATUREUNIT") == 0)
    {
      /* Exporters disagree on which way the factor goes, and IFC2X3 has no offset to give. */
      if (is_near (factor, 1.8) || is_near (factor, 1 / 1.8))
        return name != NULL && strcasestr (name, "rankine") != NULL ? RANKINE : FAHRENHEIT;
      if (factor == 1 && (is_near (fabs (offset), CELSIUS.offset) ||
                          (name != NULL && strcasestr (name, "celsius") != NULL)))
        return CELSIUS;
    }
  if (g_strcmp0 (type, "TIMEUNIT") == 0)
    return (FitScale){ as_calendar_unit (factor * base.factor), 0 };
  /* The offset is added on the way from the base unit. */
  return (FitScale){ factor * base.factor, base.offset / factor - offset };
}

static FitScale
resolve_derived (FitRecords *records, const FitStepRecord *unit, int *budget)
{
  g_autoptr (GArray) elements = fit_records_list_ids (records, unit, "Elements");
  FitScale scale = elements->len > 0 ? FIT_SCALE_SI : UNKNOWN;

  for (guint i = 0; i < elements->len && !isnan (scale.factor); i++)
    {
      g_autoptr (FitStepRecord) element = fit_records_get (records, FIT_ID_AT (elements, i));
      FitScale part = resolve (records, fit_records_get_id (records, element, "Unit"), budget);
      double exponent;

      if (isnan (part.factor) || !fit_records_get_number (records, element, "Exponent", &exponent))
        return UNKNOWN;
      scale.factor *= pow (part.factor, exponent);
    }
  return scale;
}

static FitScale
resolve (FitRecords *records, guint64 unit, int *budget)
{
  const FitEntity *entity = fit_records_get_entity (records, unit);
  g_autoptr (FitStepRecord) record = --*budget >= 0 ? fit_records_get (records, unit) : NULL;
  FitScale scale = UNKNOWN;

  if (record == NULL)
    return UNKNOWN;
  if (fit_entity_is_a (entity, "IfcSIUnit"))
    scale = resolve_si (records, record);
  else if (fit_entity_is_a (entity, "IfcConversionBasedUnit"))
    scale = resolve_conversion (records, record, budget);
  else if (fit_entity_is_a (entity, "IfcDerivedUnit"))
    scale = resolve_derived (records, record, budget);
  return isnormal (scale.factor) && scale.factor > 0 && isfinite (scale.offset) ? scale : UNKNOWN;
}

const FitQuantity *
fit_file_unit_get_quantity (FitRecords *records, guint64 unit)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, unit);
  g_autofree char *type = fit_records_dup_enumeration (records, record, "UnitType");

  return type != NULL && *type != '\0' ? fit_quantity_find_by_unit_type (type) : NULL;
}

char *
fit_file_unit_dup_name (FitRecords *records, guint64 unit)
{
  static const char *const attributes[] = { "Name", "Currency", "UserDefinedType" };
  g_autoptr (FitStepRecord) record = fit_records_get (records, unit);
  g_autofree char *prefix = fit_records_dup_enumeration (records, record, "Prefix");

  for (gsize i = 0; i < G_N_ELEMENTS (attributes); i++)
    {
      char *text = fit_records_dup_text (records, record, attributes[i]);
      g_autofree char *name = NULL;

      if (text != NULL)
        return text;
      name = fit_records_dup_enumeration (records, record, attributes[i]);
      if (name != NULL)
        return g_strconcat (prefix != NULL ? prefix : "", name, NULL);
    }
  return NULL;
}

static gboolean
declares_terminals (FitRecords *records, guint64 library)
{
  g_autoptr (GArray) ids = fit_records_select (records, (const char *[]){ "IfcRelDeclares", NULL });

  for (guint i = 0; i < ids->len; i++)
    {
      g_autoptr (FitStepRecord) record = fit_records_get (records, FIT_ID_AT (ids, i));
      g_autoptr (GArray) declared = fit_records_list_ids (records, record, "RelatedDefinitions");

      if (fit_records_get_id (records, record, "RelatingContext") != library)
        continue;
      for (guint j = 0; j < declared->len; j++)
        if (fit_records_is_a (records, FIT_ID_AT (declared, j), "IfcFlowTerminalType"))
          return TRUE;
    }
  return FALSE;
}

/* Those that a terminal's values may be in: each project's, and that of a library of terminals. In
 * a file without these, any library's, or else any. */
static GArray *
find_unit_assignments (FitRecords *records)
{
  static const char *const contexts[] = { "IfcProject", "IfcProjectLibrary" };
  g_autoptr (GArray) ids = fit_records_select (
      records, (const char *[]){ "IfcProject", "IfcProjectLibrary", "IfcUnitAssignment", NULL });
  GArray *assignments = g_array_new (FALSE, FALSE, sizeof (guint64));
  gboolean has_project = FALSE;

  for (gsize c = 0; c < G_N_ELEMENTS (contexts); c++)
    for (guint i = 0; i < ids->len && assignments->len < MAX_CONTEXTS; i++)
      {
        g_autoptr (FitStepRecord) context =
            fit_records_get_as (records, FIT_ID_AT (ids, i), contexts[c]);
        guint64 assignment = fit_records_get_id (records, context, "UnitsInContext");

        if (assignment != FIT_STEP_NO_ID && !fit_record_ids_contain (assignments, assignment) &&
            (c == 0 || assignments->len == 0 || declares_terminals (records, context->id)))
          g_array_append_val (assignments, assignment);
        has_project |= context != NULL && c == 0;
      }

  for (guint i = 0; !has_project && assignments->len == 0 && i < ids->len; i++)
    if (fit_records_is_a (records, FIT_ID_AT (ids, i), "IfcUnitAssignment"))
      g_array_append_val (assignments, FIT_ID_AT (ids, i));
  return assignments;
}

static FitScale
resolve_within_limit (FitRecords *records, guint64 unit)
{
  int budget = FIT_MAX_NESTING;

  return resolve (records, unit, &budget);
}

/* From FitQuantity to FitScale. A NULL key says that some unit could not be read at all. */
static GHashTable *
read_assignment (FitRecords *records, guint64 assignment_id)
{
  GHashTable *scales = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (FitStepRecord) assignment = fit_records_get (records, assignment_id);
  g_autoptr (GArray) units = fit_records_list_ids (records, assignment, "Units");

  if (assignment == NULL)
    g_array_append_val (units, assignment_id);
  for (guint i = 0; i < units->len; i++)
    {
      g_autoptr (FitStepRecord) unit = fit_records_get (records, FIT_ID_AT (units, i));
      const FitQuantity *quantity = fit_file_unit_get_quantity (records, FIT_ID_AT (units, i));
      FitScale scale = resolve_within_limit (records, FIT_ID_AT (units, i));

      if ((quantity != NULL || unit == NULL) && !g_hash_table_contains (scales, quantity))
        g_hash_table_insert (scales, (gpointer) quantity, g_memdup2 (&scale, sizeof scale));
    }
  return scales;
}

/* What read_assignment() gives for each. */
static const GPtrArray *
get_project_units (FitRecords *records)
{
  g_autoptr (GArray) assignments = NULL;

  if (records->project_units != NULL)
    return records->project_units;
  assignments = find_unit_assignments (records);
  records->project_units = g_ptr_array_new_with_free_func ((GDestroyNotify) g_hash_table_unref);
  for (guint i = 0; i < assignments->len; i++)
    g_ptr_array_add (records->project_units, read_assignment (records, FIT_ID_AT (assignments, i)));
  return records->project_units;
}

static FitScale
get_scale (GHashTable *scales, const FitQuantity *quantity)
{
  const FitScale *found = g_hash_table_lookup (scales, quantity);

  /* The unit that could not be read may be this one, so SI would be a guess. */
  if (found == NULL)
    found = g_hash_table_lookup (scales, NULL);
  return found != NULL ? *found : FIT_SCALE_SI;
}

static gboolean
disagree_on (const GPtrArray *projects, const FitQuantity *quantity)
{
  for (guint i = 1; i < projects->len; i++)
    {
      FitScale first = get_scale (projects->pdata[0], quantity);
      FitScale other = get_scale (projects->pdata[i], quantity);

      /* Exporters round a degree differently. */
      if (!(fabs (first.factor / other.factor - 1) < 1e-5 &&
            fabs (first.offset - other.offset) < 1e-5))
        return TRUE;
    }
  return FALSE;
}

gboolean
fit_file_units_disagree (FitRecords *records, const FitQuantity *quantity)
{
  const GPtrArray *projects = get_project_units (records);

  if (quantity != NULL)
    return disagree_on (projects, quantity);
  for (guint i = 0; projects->len > 1 && i < projects->len; i++)
    {
      GHashTableIter iter;
      gpointer declared;

      g_hash_table_iter_init (&iter, projects->pdata[i]);
      while (g_hash_table_iter_next (&iter, &declared, NULL))
        if (declared != NULL && disagree_on (projects, declared))
          return TRUE;
    }
  return FALSE;
}

const char *
fit_file_units_describe_disagreement (void)
{
  return _ ("This file holds several projects whose units differ, so a number in it could mean "
            "either. Ask for each project in a file of its own.");
}

gboolean
fit_file_units_find_first_scale (FitRecords *records, const FitQuantity *quantity, FitScale *scale)
{
  const GPtrArray *projects = get_project_units (records);

  *scale = projects->len > 0 ? get_scale (projects->pdata[0], quantity) : FIT_SCALE_SI;
  return !isnan (scale->factor);
}

gboolean
fit_file_units_find_scale (FitRecords *records, const FitQuantity *quantity, guint64 unit,
                           FitScale *scale)
{
  const FitQuantity *own;

  *scale = FIT_SCALE_SI;
  if (quantity == NULL || *quantity->unit_type == '\0')
    return TRUE;
  if (unit == FIT_STEP_NO_ID)
    return !fit_file_units_disagree (records, quantity) &&
           fit_file_units_find_first_scale (records, quantity, scale);

  own = fit_file_unit_get_quantity (records, unit);
  *scale = own == NULL || own == quantity ? resolve_within_limit (records, unit) : UNKNOWN;
  return !isnan (scale->factor);
}
