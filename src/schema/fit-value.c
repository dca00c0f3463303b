#include "schema/fit-value.h"

#include <math.h>
#include <string.h>

#include "schema/fit-period.h"

/* Files hold converted numbers to 12 significant digits. */
#define TOLERANCE 1e-11
/* And those of a unit with an offset to 9 decimals, however near to 0 they are in SI. */
#define OFFSET_TOLERANCE 1e-9

static const char *const kind_names[] = {
  "single", "enumerated", "bounded", "list", "table", "reference", "complex",
};

const char *
fit_value_kind_get_name (FitValueKind kind)
{
  return kind_names[kind];
}

gboolean
fit_value_kind_from_name (const char *name, FitValueKind *kind)
{
  for (gsize i = 0; i < G_N_ELEMENTS (kind_names); i++)
    if (g_str_equal (name, kind_names[i]))
      {
        *kind = i;
        return TRUE;
      }
  return FALSE;
}

void
fit_scalar_clear (FitScalar *self)
{
  g_free (self->text);
  *self = (FitScalar){ 0 };
}

static gboolean
numbers_equal (double a, double b, double tolerance)
{
  return a == b || fabs (a - b) <= tolerance * MAX (fabs (a), fabs (b));
}

static gboolean
has_offset (const FitQuantity *quantity)
{
  return quantity != NULL && quantity->everyday[FIT_UNITS_METRIC]->scale.offset != 0;
}

gboolean
fit_scalar_equal (const FitScalar *a, const FitScalar *b)
{
  FitPeriod first;
  FitPeriod second;

  if (a->type == NULL || b->type == NULL)
    return a->type == b->type;
  if ((a->type->form == FIT_FORM_DURATION || b->type->form == FIT_FORM_DURATION) &&
      fit_period_from_scalar (a, &first) && fit_period_from_scalar (b, &second))
    return numbers_equal (fit_period_to_seconds (&first), fit_period_to_seconds (&second),
                          TOLERANCE);
  if (a->text != NULL || b->text != NULL)
    return g_strcmp0 (a->text, b->text) == 0;
  if (a->type->quantity == b->type->quantity && has_offset (a->type->quantity) &&
      fabs (a->number - b->number) <= OFFSET_TOLERANCE)
    return TRUE;
  return a->type->quantity == b->type->quantity &&
         fit_data_type_is_numeric (a->type) == fit_data_type_is_numeric (b->type) &&
         numbers_equal (a->number, b->number, a->type->quantity != NULL ? TOLERANCE : 0);
}

/* Most values have one item, which needs no allocation of its own. */
typedef struct
{
  FitValue value;
  FitScalar first;
} Allocation;

FitValue *
fit_value_new (FitValueKind kind)
{
  Allocation *self = g_new (Allocation, 1);

  self->value = (FitValue){ kind, 0, &self->first, 1 };
  return &self->value;
}

static gboolean
has_items_apart (const FitValue *self)
{
  return self->items != &((const Allocation *) self)->first;
}

FitValue *
fit_value_new_text (FitValueKind kind, const FitDataType *type, const char *text)
{
  FitValue *self = fit_value_new (kind);

  fit_value_append_text (self, type, text);
  return self;
}

void
fit_value_append (FitValue *self, const FitScalar *item)
{
  FitScalar copy = *item;

  copy.text = g_strdup (item->text);
  /* Room doubles whenever the count is a power of two. */
  if (self->n_items == 1 && !has_items_apart (self))
    self->items = memcpy (g_new (FitScalar, 2), self->items, sizeof copy);
  else if (self->n_items > 0 && (self->n_items & (self->n_items - 1)) == 0)
    self->items = g_renew (FitScalar, self->items, (gsize) self->n_items * 2);
  self->items[self->n_items++] = copy;
}

void
fit_value_append_text (FitValue *self, const FitDataType *type, const char *text)
{
  fit_value_append (self, &(FitScalar){ .type = type, .text = (char *) text });
}

FitValue *
fit_value_new_label (const char *text)
{
  return text != NULL ? fit_value_new_text (FIT_VALUE_SINGLE, fit_data_type_find ("IfcLabel"), text)
                      : NULL;
}

FitValue *
fit_value_copy (const FitValue *self)
{
  FitValue *copy;

  if (self == NULL)
    return NULL;
  copy = fit_value_new (self->kind);
  for (guint i = 0; i < self->n_items; i++)
    fit_value_append (copy, &self->items[i]);
  return copy;
}

FitValue *
fit_value_share (const FitValue *self)
{
  if (self == NULL || g_atomic_int_get (&self->n_refs) == 0)
    return fit_value_copy (self);
  g_atomic_int_inc (&((FitValue *) self)->n_refs);
  return (FitValue *) self;
}

void
fit_value_free (FitValue *self)
{
  if (self == NULL || !g_atomic_int_dec_and_test (&self->n_refs))
    return;
  for (guint i = 0; i < self->n_items; i++)
    fit_scalar_clear (&self->items[i]);
  if (has_items_apart (self))
    g_free (self->items);
  g_free (self);
}

gboolean
fit_value_is_empty (const FitValue *self)
{
  for (guint i = 0; self != NULL && i < self->n_items; i++)
    if (self->items[i].type != NULL)
      return FALSE;
  return TRUE;
}

/* An empty set point is as good as none. */
static guint
count_meant (const FitValue *self)
{
  return self->kind == FIT_VALUE_BOUNDED && fit_value_get_set_point (self) == NULL
             ? MIN (self->n_items, FIT_SET_POINT_INDEX)
             : self->n_items;
}

gboolean
fit_value_equal (const FitValue *a, const FitValue *b)
{
  if (a == b)
    return TRUE;
  if (fit_value_is_empty (a) || fit_value_is_empty (b))
    return fit_value_is_empty (a) && fit_value_is_empty (b);
  if (count_meant (a) != count_meant (b))
    return FALSE;
  for (guint i = 0; i < count_meant (a); i++)
    if (!fit_scalar_equal (&a->items[i], &b->items[i]))
      return FALSE;
  return TRUE;
}

gboolean
fit_value_identical (const FitValue *a, const FitValue *b)
{
  if (!fit_value_equal (a, b))
    return FALSE;
  if (fit_value_is_empty (a))
    return TRUE;
  for (guint i = 0; i < count_meant (a); i++)
    if (a->items[i].type != b->items[i].type || g_strcmp0 (a->items[i].text, b->items[i].text) != 0)
      return FALSE;
  return a->kind == b->kind;
}

gboolean
fit_value_contains (const FitValue *self, const FitScalar *item)
{
  for (guint i = 0; self != NULL && i < self->n_items; i++)
    if (fit_scalar_equal (&self->items[i], item))
      return TRUE;
  return FALSE;
}

const char *
fit_value_get_text (const FitValue *self)
{
  return self != NULL && self->n_items > 0 ? self->items[0].text : NULL;
}

const FitScalar *
fit_value_get_set_point (const FitValue *self)
{
  return self != NULL && self->kind == FIT_VALUE_BOUNDED && self->n_items > FIT_SET_POINT_INDEX &&
                 self->items[FIT_SET_POINT_INDEX].type != NULL
             ? &self->items[FIT_SET_POINT_INDEX]
             : NULL;
}

gboolean
fit_value_leaves_out_set_point (const FitValue *self, const FitValue *present)
{
  return self != NULL && self->kind == FIT_VALUE_BOUNDED && self->n_items == FIT_SET_POINT_INDEX &&
         fit_value_get_set_point (present) != NULL;
}

FitValue *
fit_value_copy_with_set_point (const FitValue *self, const FitScalar *set_point)
{
  FitValue *copy;

  if (self == NULL || self->kind != FIT_VALUE_BOUNDED)
    return fit_value_copy (self);
  copy = fit_value_copy (&(FitValue){ self->kind, FIT_SET_POINT_INDEX, self->items });
  fit_value_append (copy, set_point != NULL ? set_point : &(FitScalar){ 0 });
  return copy;
}

const FitDataType *
fit_value_spec_get_item_type (const FitValueSpec *self, guint index)
{
  return self->kind == FIT_VALUE_TABLE && index % 2 == 1 ? self->second_type : self->type;
}
