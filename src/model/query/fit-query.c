#include "model/query/fit-query.h"

#include "model/form/fit-fact.h"
#include "model/query/fit-end-date.h"

#define MAX_SHIPPED_COLUMNS 14

static const struct
{
  const char *name;
  const char *label;
  const char *key;
} groupings[FIT_N_GROUP_BYS] = {
  [FIT_GROUP_BY_NONE] = { "none", NC_ ("group by", "None") },
  [FIT_GROUP_BY_ROOM] = { "space", NC_ ("group by", "Room"), FIT_COLUMN_ROOM },
  [FIT_GROUP_BY_STOREY] = { "storey", NC_ ("group by", "Storey"), FIT_COLUMN_STOREY },
  [FIT_GROUP_BY_SYSTEM] = { "system", NC_ ("group by", "System"), FIT_COLUMN_SYSTEMS },
  [FIT_GROUP_BY_TYPE] = { "type", NC_ ("group by", "Type"), FIT_COLUMN_TYPE },
  [FIT_GROUP_BY_KIND] = { "kind", NC_ ("group by", "Kind"), FIT_ATTRIBUTE_KIND },
};

typedef struct
{
  const char *id;
  const char *title;
  FitGroupBy group_by;
  const char *family;                       /* the only one that it shows */
  const char *soon;                         /* a date that must be near, and that it is sorted by */
  const char *columns[MAX_SHIPPED_COLUMNS]; /* keys, or the short names of facts */
} Shipped;

static const Shipped shipped[] = {
  { FIT_QUERY_ASSET_REGISTER, N_ ("Asset Register"),
    .columns = { FIT_ATTRIBUTE_NAME, FIT_COLUMN_ROOM, FIT_FACT_ASSET_IDENTIFIER,
                 FIT_FACT_SERIAL_NUMBER, FIT_FACT_MANUFACTURER, FIT_FACT_MODEL_LABEL,
                 FIT_FACT_INSTALLATION_DATE, FIT_COLUMN_WARRANTY_END, FIT_COLUMN_SERVICE_LIFE_END,
                 FIT_ATTRIBUTE_TAG, FIT_ATTRIBUTE_KIND, FIT_COLUMN_TYPE, FIT_COLUMN_STOREY } },
  { FIT_QUERY_AIR_BY_ROOM, N_ ("Air by Room"), FIT_GROUP_BY_ROOM, .family = "air",
    .columns = { FIT_ATTRIBUTE_NAME, FIT_COLUMN_AIR_FLOW, FIT_COLUMN_AIR_DIRECTION,
                 FIT_COLUMN_SYSTEMS, FIT_COLUMN_TYPE } },
  { FIT_QUERY_ENDS_SOON, N_ ("Ending Soon"), .soon = FIT_COLUMN_NEXT_END,
    .columns = { FIT_ATTRIBUTE_NAME, FIT_COLUMN_NEXT_END, FIT_COLUMN_ROOM, FIT_COLUMN_WARRANTY_END,
                 FIT_COLUMN_SERVICE_LIFE_END, FIT_FACT_MANUFACTURER, FIT_FACT_WARRANTY_GUARANTOR,
                 FIT_FACT_SERIAL_NUMBER } },
};

FitQuery *
fit_query_new (void)
{
  FitQuery *self = g_new0 (FitQuery, 1);

  self->conditions = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_condition_free);
  return self;
}

FitQuery *
fit_query_copy (const FitQuery *self)
{
  FitQuery *copy = fit_query_new ();

  copy->installed = self->installed;
  copy->search = g_strdup (self->search);
  for (guint i = 0; i < self->conditions->len; i++)
    g_ptr_array_add (copy->conditions, fit_condition_copy (self->conditions->pdata[i]));
  copy->group_by = self->group_by;
  copy->sort = g_strdup (self->sort);
  copy->descending = self->descending;
  copy->columns = g_strdupv (self->columns);
  return copy;
}

void
fit_query_free (FitQuery *self)
{
  g_strfreev (self->columns);
  g_free (self->sort);
  g_ptr_array_unref (self->conditions);
  g_free (self->search);
  g_free (self);
}

static const char *
get_sort (const FitQuery *self)
{
  return self->sort != NULL ? self->sort : FIT_ATTRIBUTE_NAME;
}

gboolean
fit_query_has_same_rows (const FitQuery *a, const FitQuery *b)
{
  gboolean is_same = !a->installed == !b->installed && g_strcmp0 (a->search, b->search) == 0 &&
                     a->conditions->len == b->conditions->len && a->group_by == b->group_by &&
                     g_str_equal (get_sort (a), get_sort (b)) && !a->descending == !b->descending;

  for (guint i = 0; is_same && i < a->conditions->len; i++)
    is_same = fit_condition_equal (a->conditions->pdata[i], b->conditions->pdata[i]);
  return is_same;
}

gboolean
fit_query_equal (const FitQuery *a, const FitQuery *b)
{
  if (!fit_query_has_same_rows (a, b))
    return FALSE;
  if (a->columns == NULL || b->columns == NULL)
    return a->columns == b->columns;
  return g_strv_equal ((const char *const *) a->columns, (const char *const *) b->columns);
}

gboolean
fit_query_covers (const FitQuery *self, const FitTerminal *terminal)
{
  gboolean covers = !terminal->is_gone && !self->installed == (terminal->role == FIT_ROLE_TYPE);

  for (guint i = 0; covers && i < self->conditions->len; i++)
    covers = !fit_condition_is_on_scope (self->conditions->pdata[i]) ||
             fit_condition_covers (self->conditions->pdata[i], terminal);
  return covers;
}

gboolean
fit_query_depends_on (const FitQuery *self, const char *key)
{
  for (guint i = 0; i < self->conditions->len; i++)
    if (g_str_equal (((FitCondition *) self->conditions->pdata[i])->key, key))
      return TRUE;
  return g_str_equal (get_sort (self), key) || g_strcmp0 (groupings[self->group_by].key, key) == 0;
}

const char *const *
fit_query_list_shipped (void)
{
  static const char *const ids[G_N_ELEMENTS (shipped) + 1] = { FIT_QUERY_ASSET_REGISTER,
                                                               FIT_QUERY_AIR_BY_ROOM,
                                                               FIT_QUERY_ENDS_SOON };

  return ids;
}

static const Shipped *
find_shipped (const char *id)
{
  for (gsize i = 0; i < G_N_ELEMENTS (shipped); i++)
    if (g_strcmp0 (shipped[i].id, id) == 0)
      return &shipped[i];
  return NULL;
}

FitQuery *
fit_query_new_shipped (const char *id)
{
  const Shipped *plan = find_shipped (id);
  g_autoptr (GStrvBuilder) columns = g_strv_builder_new ();
  g_autoptr (FitValue) family = NULL;
  FitQuery *self;

  if (plan == NULL)
    return NULL;
  self = fit_query_new ();
  self->installed = TRUE;
  self->group_by = plan->group_by;
  self->sort = g_strdup (plan->soon);
  family = fit_value_new_label (plan->family);
  if (family != NULL)
    g_ptr_array_add (self->conditions,
                     fit_condition_new (FIT_COLUMN_FAMILY, FIT_OPERATOR_EQUAL, family));
  if (plan->soon != NULL)
    g_ptr_array_add (self->conditions, fit_condition_new_count (plan->soon, FIT_OPERATOR_WITHIN,
                                                                FIT_END_DATE_SOON_MONTHS));
  for (const char *const *name = plan->columns; *name != NULL; name++)
    g_strv_builder_add (columns,
                        fit_fact_get_key (*name) != NULL ? fit_fact_get_key (*name) : *name);
  self->columns = g_strv_builder_end (columns);
  return self;
}

const char *
fit_query_get_shipped_title (const char *id)
{
  const Shipped *plan = find_shipped (id);

  return plan != NULL ? _ (plan->title) : NULL;
}

const char *
fit_group_by_get_name (FitGroupBy group_by)
{
  return groupings[group_by].name;
}

gboolean
fit_group_by_from_name (const char *name, FitGroupBy *group_by)
{
  for (FitGroupBy each = 0; each < FIT_N_GROUP_BYS; each++)
    if (g_strcmp0 (groupings[each].name, name) == 0 ||
        (each == FIT_GROUP_BY_ROOM && g_strcmp0 (name, "room") == 0))
      {
        *group_by = each;
        return TRUE;
      }
  return FALSE;
}

const char *
fit_group_by_get_label (FitGroupBy group_by)
{
  return fit_language_translate (fit_language_get_current (), "group by",
                                 groupings[group_by].label);
}

FitGroupBy
fit_group_by_from_key (const char *key)
{
  for (FitGroupBy each = 0; each < FIT_N_GROUP_BYS; each++)
    if (g_strcmp0 (groupings[each].key, key) == 0)
      return each;
  return FIT_GROUP_BY_NONE;
}
