#include "check/ids/fit-ids-constraint.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "schema/fit-period.h"

#define TOLERANCE 1e-6
#define BLANKS " \t\r\n"

typedef enum
{
  SCALE_NONE,
  SCALE_NUMBER,
  SCALE_MOMENT,
  SCALE_TIME_OF_DAY,
  SCALE_DURATION,
} Scale;

FitIdsConstraint *
fit_ids_constraint_new (void)
{
  FitIdsConstraint *self = g_new0 (FitIdsConstraint, 1);

  self->values = g_ptr_array_new_with_free_func (g_free);
  self->value_set = g_hash_table_new (g_str_hash, g_str_equal);
  self->patterns = g_ptr_array_new ();
  for (int i = 0; i < FIT_IDS_N_COUNTS; i++)
    self->counts[i] = -1;
  return self;
}

void
fit_ids_constraint_free (FitIdsConstraint *self)
{
  if (self == NULL)
    return;
  for (int i = 0; i < FIT_IDS_N_BOUNDS; i++)
    g_free (self->bounds[i]);
  g_ptr_array_unref (self->patterns);
  g_hash_table_unref (self->value_set);
  g_ptr_array_unref (self->values);
  g_free (self->base);
  g_free (self);
}

void
fit_ids_constraint_add_value (FitIdsConstraint *self, const char *text)
{
  if (g_hash_table_contains (self->value_set, text))
    return;
  g_ptr_array_add (self->values, g_strdup (text));
  g_hash_table_add (self->value_set, self->values->pdata[self->values->len - 1]);
}

gboolean
fit_ids_parse_number (const char *text, double *number)
{
  char *end;

  /* strtod would also take hexadecimal numbers and "nan". */
  if (text[strspn (text, "0123456789+-.eE" BLANKS)] != '\0')
    return FALSE;
  *number = g_ascii_strtod (text, &end);
  return end != text && end[strspn (end, BLANKS)] == '\0' && isfinite (*number);
}

gboolean
fit_ids_parse_boolean (const char *text, double *number)
{
  *number = g_str_equal (text, "true") || g_str_equal (text, "1");
  return *number != 0 || g_str_equal (text, "false") || g_str_equal (text, "0");
}

static gboolean
parse_moment (const char *before, const char *text, const char *after, double *seconds)
{
  g_autofree char *whole = g_strconcat (before, text, after, NULL);
  g_autoptr (GTimeZone) utc = g_time_zone_new_utc ();
  g_autoptr (GDateTime) moment = g_date_time_new_from_iso8601 (whole, utc);

  if (moment != NULL)
    *seconds = (double) g_date_time_to_unix (moment) + g_date_time_get_microsecond (moment) / 1e6;
  return moment != NULL;
}

static Scale
place (const char *text, double *position)
{
  FitPeriod period;

  if (fit_ids_parse_number (text, position))
    return SCALE_NUMBER;
  if (g_str_equal (text, "INF") || g_str_equal (text, "-INF"))
    {
      *position = *text == '-' ? -DBL_MAX : DBL_MAX;
      return SCALE_NUMBER;
    }
  if (parse_moment ("", text, "", position) || parse_moment ("", text, "T00:00:00", position))
    return SCALE_MOMENT;
  if (parse_moment ("1970-01-01T", text, "", position))
    return SCALE_TIME_OF_DAY;
  if (!fit_period_parse_iso (text, &period))
    return SCALE_NONE;
  *position = fit_period_to_seconds (&period);
  return SCALE_DURATION;
}

gboolean
fit_ids_is_ordered (const char *text)
{
  double position;

  return place (text, &position) != SCALE_NONE;
}

/* The ends of the tolerance are within it, so it has room for their own rounding. */
static int
compare_reals (double found, double wanted)
{
  double tolerance = (fabs (wanted) + 1) * TOLERANCE;

  if (fabs (found - wanted) <= tolerance + 4 * DBL_EPSILON * MAX (fabs (wanted), tolerance))
    return 0;
  return found < wanted ? -1 : 1;
}

static gboolean
equals (const FitIdsItem *item, const char *text)
{
  double number;

  if (item->kind == FIT_IDS_ITEM_BOOLEAN)
    return fit_ids_parse_boolean (text, &number) && number == item->number;
  if (!fit_ids_parse_number (text, &number))
    return FALSE;
  if (item->kind == FIT_IDS_ITEM_INTEGER)
    return strpbrk (text, ".eE") == NULL && number == item->number;
  return compare_reals (item->number, number) == 0;
}

static gboolean
is_listed (const FitIdsConstraint *self, const FitIdsItem *item)
{
  if (self->values->len == 0)
    return TRUE;
  if (item->kind == FIT_IDS_ITEM_TEXT && self->values->len == 1)
    return g_str_equal (self->values->pdata[0], item->text);
  if (item->kind == FIT_IDS_ITEM_TEXT)
    return g_hash_table_contains (self->value_set, item->text);
  for (guint i = 0; i < self->values->len; i++)
    if (equals (item, self->values->pdata[i]))
      return TRUE;
  return FALSE;
}

static gboolean
matches_pattern (const FitIdsConstraint *self, const FitIdsItem *item)
{
  for (guint i = 0; item->kind == FIT_IDS_ITEM_TEXT && i < self->patterns->len; i++)
    if (fit_ids_pattern_matches (self->patterns->pdata[i], item->text))
      return TRUE;
  return self->patterns->len == 0;
}

static gboolean
respects_bound (const char *bound, FitIdsBound which, const FitIdsItem *item)
{
  double found = item->number;
  double wanted = 0;
  Scale scale = item->kind == FIT_IDS_ITEM_TEXT ? place (item->text, &found) : SCALE_NUMBER;
  int order;

  if (item->kind == FIT_IDS_ITEM_BOOLEAN || place (bound, &wanted) != scale)
    return FALSE;
  order = item->kind == FIT_IDS_ITEM_REAL ? compare_reals (found, wanted)
                                          : (found > wanted) - (found < wanted);
  if (order == 0)
    return which == FIT_IDS_MIN_INCLUSIVE || which == FIT_IDS_MAX_INCLUSIVE;
  return (order > 0) == (which <= FIT_IDS_MIN_EXCLUSIVE);
}

/* Of twelve significant digits, which leaves out the noise of converting units. */
static gint64
count_digits (double number, gboolean only_fraction)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  const char *end = strchr (g_ascii_formatd (text, sizeof text, "%.11e", fabs (number)), 'e');
  gint64 exponent;
  gint64 n_fraction;

  if (end == NULL)
    return G_MAXINT64;
  exponent = g_ascii_strtoll (end + 1, NULL, 10);
  while (end[-1] == '0')
    end--;
  n_fraction = MAX (end - text - 2 - exponent, 0);
  return only_fraction ? n_fraction : n_fraction + MAX (exponent + 1, 0);
}

static gboolean
respects_count (gint64 wanted, FitIdsCount which, const FitIdsItem *item)
{
  glong length;

  if (which >= FIT_IDS_TOTAL_DIGITS)
    return (item->kind == FIT_IDS_ITEM_REAL || item->kind == FIT_IDS_ITEM_INTEGER) &&
           count_digits (item->number, which == FIT_IDS_FRACTION_DIGITS) <= wanted;
  if (item->kind != FIT_IDS_ITEM_TEXT)
    return FALSE;
  length = g_utf8_strlen (item->text, -1);
  return length == wanted || (which == FIT_IDS_MIN_LENGTH && length > wanted) ||
         (which == FIT_IDS_MAX_LENGTH && length < wanted);
}

gboolean
fit_ids_constraint_accepts (const FitIdsConstraint *self, const FitIdsItem *item)
{
  if (self == NULL)
    return TRUE;
  if (!fit_ids_item_has_value (item) || item->kind == FIT_IDS_ITEM_OPAQUE)
    return FALSE;
  for (int i = 0; i < FIT_IDS_N_BOUNDS; i++)
    if (self->bounds[i] != NULL && !respects_bound (self->bounds[i], i, item))
      return FALSE;
  for (int i = 0; i < FIT_IDS_N_COUNTS; i++)
    if (self->counts[i] >= 0 && !respects_count (self->counts[i], i, item))
      return FALSE;
  return is_listed (self, item) && matches_pattern (self, item);
}

gboolean
fit_ids_constraint_accepts_text (const FitIdsConstraint *self, const char *text)
{
  FitIdsItem item = { .kind = text != NULL ? FIT_IDS_ITEM_TEXT : FIT_IDS_ITEM_UNSET,
                      .text = (char *) text };

  return fit_ids_constraint_accepts (self, &item);
}

gboolean
fit_ids_constraint_has_minimum (const FitIdsConstraint *self)
{
  return self != NULL && (self->bounds[FIT_IDS_MIN_INCLUSIVE] != NULL ||
                          self->bounds[FIT_IDS_MIN_EXCLUSIVE] != NULL);
}

gboolean
fit_ids_constraint_has_maximum (const FitIdsConstraint *self)
{
  return self != NULL && (self->bounds[FIT_IDS_MAX_INCLUSIVE] != NULL ||
                          self->bounds[FIT_IDS_MAX_EXCLUSIVE] != NULL);
}

const char *
fit_ids_constraint_get_first (const FitIdsConstraint *self)
{
  return self != NULL && self->values->len > 0 ? self->values->pdata[0] : NULL;
}

static char *
describe_value (const char *text, const FitValueSpec *spec, gboolean is_bound)
{
  const FitDataType *type = spec->type;
  FitIdsItem item = { .kind = FIT_IDS_ITEM_TEXT, .text = (char *) text, .type = type };

  if (type != NULL && type->form == FIT_FORM_BOOLEAN && fit_ids_parse_boolean (text, &item.number))
    item.kind = FIT_IDS_ITEM_BOOLEAN;
  else if ((is_bound || (type != NULL && type->form == FIT_FORM_REAL)) &&
           fit_ids_parse_number (text, &item.number))
    item.kind = FIT_IDS_ITEM_REAL;
  return fit_ids_item_describe (&item, spec->concept_name);
}

static char *
describe_bound (const char *bound, FitIdsBound which, const FitValueSpec *spec)
{
  g_autofree char *value = describe_value (bound, spec, TRUE);

  if (which == FIT_IDS_MIN_INCLUSIVE)
    return g_strdup_printf (C_ ("requirement", "at least %s"), value);
  if (which == FIT_IDS_MIN_EXCLUSIVE)
    return g_strdup_printf (C_ ("requirement", "more than %s"), value);
  if (which == FIT_IDS_MAX_INCLUSIVE)
    return g_strdup_printf (C_ ("requirement", "at most %s"), value);
  return g_strdup_printf (C_ ("requirement", "less than %s"), value);
}

static char *
describe_count (long count, FitIdsCount which)
{
  switch (which)
    {
    case FIT_IDS_LENGTH:
      return g_strdup_printf (_ ("a text of length %ld"), count);
    case FIT_IDS_MIN_LENGTH:
      return g_strdup_printf (_ ("a text of length %ld or more"), count);
    case FIT_IDS_MAX_LENGTH:
      return g_strdup_printf (_ ("a text of length %ld or less"), count);
    case FIT_IDS_TOTAL_DIGITS:
      return g_strdup_printf (_ ("a number whose digits are %ld or fewer"), count);
    default:
      return g_strdup_printf (_ ("a number whose decimals are %ld or fewer"), count);
    }
}

char *
fit_ids_constraint_describe (const FitIdsConstraint *self, const FitValueSpec *spec)
{
  g_autoptr (GString) values = g_string_new (NULL);
  g_autoptr (GString) patterns = g_string_new (NULL);
  GString *all = g_string_new (NULL);

  if (self != NULL)
    {
      for (guint i = 0; i < self->values->len && !g_str_has_suffix (values->str, ", …"); i++)
        fit_ids_list_take (values, describe_value (self->values->pdata[i], spec, FALSE));
      for (guint i = 0; i < self->patterns->len; i++)
        fit_ids_list_take (patterns,
                           fit_ids_quote (fit_ids_pattern_get_source (self->patterns->pdata[i])));

      if (self->values->len > 1)
        g_string_printf (all, C_ ("requirement", "one of %s"), values->str);
      else
        g_string_assign (all, values->str);
      if (patterns->len > 0)
        fit_ids_list_take (all, g_strdup_printf (_ ("a text of the pattern %s"), patterns->str));
      for (int i = 0; i < FIT_IDS_N_BOUNDS; i++)
        if (self->bounds[i] != NULL)
          fit_ids_list_take (all, describe_bound (self->bounds[i], i, spec));
      for (int i = 0; i < FIT_IDS_N_COUNTS; i++)
        if (self->counts[i] >= 0)
          fit_ids_list_take (all, describe_count (self->counts[i], i));
    }
  if (all->len == 0)
    g_string_assign (all, C_ ("requirement", "any value"));
  return g_string_free (all, FALSE);
}
