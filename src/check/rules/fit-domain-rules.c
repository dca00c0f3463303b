/* What the standard's descriptions say about how values go together. */

#include "check/rules/fit-rules.h"

#include "base/fit-text.h"

#define AIR "Pset_AirTerminalTypeCommon."
#define BASIN "Pset_SanitaryTerminalTypeWashHandBasin."
#define BIDET "Pset_SanitaryTerminalTypeBidet."
#define CISTERN "Pset_SanitaryTerminalTypeCistern."
#define COMMON "Pset_SanitaryTerminalTypeCommon."
#define PAN "Pset_SanitaryTerminalTypeToiletPan."
#define SINK "Pset_SanitaryTerminalTypeSink."
#define URINAL "Pset_SanitaryTerminalTypeUrinal."

#define ON_THE_FLOOR "BACKTOWALL PEDESTAL"
/* Exporters leave noise such as 500.000000002 mm. */
#define TOLERANCE 1e-6

typedef struct Rule Rule;

/* Fields are named by their concepts. Lists of choices have spaces between them. */
struct Rule
{
  const char *name;
  const char *when;    /* NULL for always */
  const char *when_is; /* its choices, or TRUE or FALSE */
  const char *subject;
  gboolean (*is_broken) (const Rule *rule, const FitValue *subject, const FitValue *other);
  const char *choices;
  double limit;
  const char *other; /* a field to compare with, which must be filled in too */
  const char *message;
};

gboolean
fit_rules_match_choices (const FitValue *value, const char *choices)
{
  g_auto (GStrv) names = g_strsplit (choices, " ", -1);

  for (guint i = 0; i < value->n_items; i++)
    {
      const FitScalar *item = &value->items[i];
      const char *truth = item->number != 0 ? "TRUE" : "FALSE";
      g_autofree char *key = fit_text_key (item->text != NULL ? item->text : truth);
      g_autofree char *upper = g_ascii_strup (key, -1);

      if (g_strv_contains ((const char *const *) names, upper))
        return TRUE;
    }
  return FALSE;
}

static gboolean
exceeds (double a, double b)
{
  return a > b + ABS (b) * TOLERANCE;
}

static gboolean
has_both_limits (const FitValue *range)
{
  return range->kind == FIT_VALUE_BOUNDED && range->items[0].type != NULL &&
         range->items[1].type != NULL;
}

static gboolean
limits_differ (const Rule *rule, const FitValue *range, const FitValue *other)
{
  return has_both_limits (range) && (exceeds (range->items[0].number, range->items[1].number) ||
                                     exceeds (range->items[1].number, range->items[0].number));
}

static gboolean
limits_are_equal (const Rule *rule, const FitValue *range, const FitValue *other)
{
  return has_both_limits (range) && !limits_differ (rule, range, other);
}

static gboolean
is_not_zero (const Rule *rule, const FitValue *value, const FitValue *other)
{
  return value->items[0].number != 0;
}

static gboolean
is_excluded (const Rule *rule, const FitValue *value, const FitValue *other)
{
  return fit_rules_match_choices (value, rule->choices);
}

static gboolean
is_outside_limit (const Rule *rule, const FitValue *value, const FitValue *other)
{
  return value->items[0].number < 0 || exceeds (value->items[0].number, rule->limit);
}

static gboolean
is_not_many_times (const Rule *rule, const FitValue *value, const FitValue *other)
{
  return !exceeds (value->items[0].number, other->items[0].number * rule->limit);
}

static gboolean
tops_other (const Rule *rule, const FitValue *range, const FitValue *other)
{
  const FitScalar *upper = &range->items[range->kind == FIT_VALUE_BOUNDED ? 1 : range->n_items - 1];

  return other->items[0].number > 0 && upper->type != NULL &&
         exceeds (upper->number, other->items[0].number);
}

/* A terminal that is shut has no flow. */
static gboolean
is_outside_other (const Rule *rule, const FitValue *value, const FitValue *range)
{
  double flow = ABS (value->items[0].number);

  return flow != 0 && range->kind == FIT_VALUE_BOUNDED &&
         ((range->items[0].type != NULL && exceeds (range->items[0].number, flow)) ||
          (range->items[1].type != NULL && range->items[1].number > 0 &&
           exceeds (flow, range->items[1].number)));
}

static gboolean
is_there (const Rule *rule, const FitValue *value, const FitValue *other)
{
  return TRUE;
}

#define WIDTH_MESSAGE                                                                              \
  N_ ("A hand-rinse basin is at most 500 mm wide. Correct the width or the type of basin.")
#define OFFSET_MESSAGE                                                                             \
  N_ ("Only what is set into a counter has a mounting offset. Clear it, or correct the mounting.")

static const Rule rules[] = {
  { "single-flush", CISTERN "IsSingleFlush", "TRUE", CISTERN "FlushRate", limits_differ,
    .message = N_ ("A single flush always uses the same volume. Make both limits equal, or say "
                   "that it is not a single flush.") },
  { "dual-flush", CISTERN "IsSingleFlush", "FALSE", CISTERN "FlushRate", limits_are_equal,
    .message = N_ ("A dual flush has a small and a large volume. Enter both, or say that it is a "
                   "single flush.") },
  { "flush-valve-rate", CISTERN "CisternHeight", "NONE", CISTERN "FlushRate", limits_differ,
    .message = N_ (
        "A flush valve without a cistern has one volume. Make both limits equal, or clear them.") },
  { "flush-valve-capacity", CISTERN "CisternHeight", "NONE", CISTERN "CisternCapacity", is_not_zero,
    .message =
        N_ ("Without a cistern there is no capacity. Clear it, or correct the cistern height.") },
  { "flush-exceeds-capacity", NULL, NULL, CISTERN "FlushRate", tops_other,
    .other = CISTERN "CisternCapacity",
    .message = N_ ("A flush cannot use more than the cistern holds. Correct the flush volume or "
                   "the capacity.") },
  { "sensor-flush", CISTERN "FlushType", "SENSOR", CISTERN "IsAutomaticFlush", is_excluded, "FALSE",
    .message = N_ ("A sensor flushes automatically. Say that it is automatic, or correct the type "
                   "of flush.") },
  { "hand-rinse-mounting", BASIN "WashHandBasinType", "HANDRINSE", BASIN "Mounting", is_excluded,
    ON_THE_FLOOR " COUNTERTOP",
    .message =
        N_ ("A hand-rinse basin hangs on the wall. Correct the mounting or the type of basin.") },
  { "hand-rinse-width", BASIN "WashHandBasinType", "HANDRINSE", COMMON "NominalWidth",
    is_outside_limit, .limit = 0.5, .message = WIDTH_MESSAGE },
  { "hand-rinse-width", BASIN "WashHandBasinType", "HANDRINSE", BASIN "NominalWidth",
    is_outside_limit, .limit = 0.5, .message = WIDTH_MESSAGE },
  { "mounting-offset", BASIN "Mounting", ON_THE_FLOOR " WALLHUNG", BASIN "MountingOffset",
    is_not_zero, .message = OFFSET_MESSAGE },
  { "mounting-offset", SINK "Mounting", ON_THE_FLOOR " WALLHUNG", SINK "MountingOffset",
    is_not_zero, .message = OFFSET_MESSAGE },
  { "bidet-mounting", NULL, NULL, BIDET "Mounting", is_excluded, "COUNTERTOP",
    .message = N_ ("A bidet is not set into a counter. Choose another mounting.") },
  { "urinal-mounting", URINAL "UrinalType", "BOWL TROUGH", URINAL "Mounting", is_excluded,
    ON_THE_FLOOR " COUNTERTOP",
    .message = N_ (
        "Bowl and trough urinals hang on the wall. Correct the mounting or the type of urinal.") },
  { "urinal-mounting", URINAL "UrinalType", "STALL", URINAL "Mounting", is_excluded,
    "WALLHUNG COUNTERTOP",
    .message =
        N_ ("A stall urinal stands on the floor. Correct the mounting or the type of urinal.") },
  { "urinal-mounting", URINAL "UrinalType", "SLAB", URINAL "Mounting", is_excluded, "COUNTERTOP",
    .message =
        N_ ("A slab urinal is fixed to a wall. Correct the mounting or the type of urinal.") },
  { "squat-mounting", PAN "ToiletPanType", "SQUAT", PAN "PanMounting", is_excluded,
    "WALLHUNG COUNTERTOP",
    .message = N_ ("A squat pan lies in the floor. Correct the mounting or the type of pan.") },
  { "slot-proportions", AIR "Shape", "SLOT", AIR "SlotLength", is_not_many_times, .limit = 10,
    .other = AIR "SlotWidth",
    .message = N_ ("A slot is more than ten times as long as it is wide. Correct the length, the "
                   "width or the shape.") },
  { "air-flow-range", NULL, NULL, "Pset_AirTerminalOccurrence.AirFlowRate", is_outside_other,
    .other = AIR "AirFlowrateRange",
    .message = N_ ("This is outside the range of air flow that the terminal is designed for. "
                   "Correct the flow or the range.") },
  { "flow-control-curve", AIR "FlowControlType", "NONE", AIR "AirFlowrateVersusFlowControlElement",
    is_there,
    .message = N_ ("Without a flow control element there are no positions to list. Clear the "
                   "table, or correct the type of flow control.") },
  { "diffusion-index", NULL, NULL, AIR "AirDiffusionPerformanceIndex", is_outside_limit,
    .limit = 100, .message = N_ ("This index is a percentage. Enter a number from 0 to 100.") },
};

static gboolean
has_known_meaning (const FitField *field)
{
  const FitPropertyTemplate *known =
      fit_catalogue_find_built_in (field->set_name, (const char *const *) field->path);

  return known != NULL && (known->spec.choices != NULL ||
                           (field->spec.type->quantity != NULL &&
                            field->spec.type->quantity == known->spec.type->quantity));
}

/* NULL unless it holds a value that is understood. A property that only another version defines
 * has whatever type the file gave it, so a plain number there is no measure. */
static const FitField *
find_filled (const FitForm *form, const char *concept_name)
{
  const FitField *field = concept_name != NULL ? fit_form_find (form, concept_name) : NULL;

  if (field == NULL || !fit_field_is_filled (field) ||
      field->irregularities & FIT_IRREGULAR_VALUE ||
      (field->definition == NULL && !has_known_meaning (field)))
    return NULL;
  return field;
}

static gboolean
is_own (const FitField *field)
{
  return field != NULL && field->origin == FIT_ORIGIN_OWN;
}

void
fit_rules_check_set_point (const FitField *field, GPtrArray *findings)
{
  const FitScalar *point = fit_value_get_set_point (field->value);

  for (guint end = 0; point != NULL && point->text == NULL && end < FIT_SET_POINT_INDEX; end++)
    {
      const FitScalar *limit = &field->value->items[end];

      if (limit->type != NULL && limit->text == NULL &&
          limit->type->quantity == point->type->quantity &&
          (end == 0 ? exceeds (limit->number, point->number)
                    : exceeds (point->number, limit->number)))
        {
          fit_findings_add (findings, field, "set-point-outside-range", FIT_SEVERITY_WARNING,
                            _ ("The set point is outside the range. Correct it, or the limits."));
          return;
        }
    }
}

void
fit_rules_check_domain (const FitForm *form, GPtrArray *findings)
{
  for (const Rule *rule = rules; rule < rules + G_N_ELEMENTS (rules); rule++)
    {
      const FitField *subject = find_filled (form, rule->subject);
      const FitField *when = subject != NULL ? find_filled (form, rule->when) : NULL;
      const FitField *other = subject != NULL ? find_filled (form, rule->other) : NULL;

      if (subject == NULL || (rule->other != NULL && other == NULL) ||
          (rule->when != NULL &&
           (when == NULL || !fit_rules_match_choices (when->value, rule->when_is))))
        continue;
      if ((is_own (subject) || is_own (when) || is_own (other)) &&
          rule->is_broken (rule, subject->value, other != NULL ? other->value : NULL))
        fit_findings_add (findings, subject, rule->name, FIT_SEVERITY_WARNING, _ (rule->message));
    }
}
