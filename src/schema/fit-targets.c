#include "schema/fit-targets.h"

#include <string.h>

#include "schema/fit-entity.h"
#include "schema/fit-labels.h"

GArray *
fit_targets_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (FitTarget));
}

static gboolean
covers (const FitTarget *target, const FitFamily *family, const char *kind)
{
  return (target->family == NULL || target->family == family) &&
         (target->kind == NULL || g_strcmp0 (target->kind, kind) == 0);
}

gboolean
fit_targets_cover (const GArray *targets, const FitFamily *family, const char *kind)
{
  for (guint i = 0; i < targets->len; i++)
    if (covers (&g_array_index (targets, FitTarget, i), family, kind))
      return TRUE;
  return FALSE;
}

static gboolean
has_kind (const FitFamily *family, const char *kind)
{
  for (int version = 0; version < FIT_N_VERSIONS; version++)
    if (fit_family_has_kind (family, version, kind))
      return TRUE;
  return FALSE;
}

void
fit_targets_add (GArray *targets, const FitFamily *family, const char *kind)
{
  FitTarget target = { family, NULL };

  if (family != NULL && kind != NULL && has_kind (family, kind))
    target.kind = g_intern_string (kind);
  if (fit_targets_cover (targets, family, target.kind))
    return;
  for (guint i = targets->len; i > 0; i--)
    {
      const FitTarget *narrower = &g_array_index (targets, FitTarget, i - 1);

      if (covers (&target, narrower->family, narrower->kind))
        g_array_remove_index (targets, i - 1);
    }
  g_array_append_val (targets, target);
}

static gboolean
includes_family (const char *name, const FitFamily *family)
{
  for (int version = 0; version < FIT_N_VERSIONS; version++)
    {
      const FitEntity *entity = fit_entity_find (version, name);

      if (entity != NULL && (fit_entity_is_a (fit_entity_find (version, family->type_entity),
                                              fit_entity_get_name (entity)) ||
                             fit_entity_is_a (fit_entity_find (version, family->occurrence_entity),
                                              fit_entity_get_name (entity))))
        return TRUE;
    }
  return FALSE;
}

static void
add_family (GArray *targets, const FitFamily *family, const char *kind, char **condition)
{
  gboolean is_narrowed = FALSE;

  if (kind != NULL && !g_str_equal (kind, FIT_KIND_NOT_DEFINED))
    {
      /* Any other word is the name of a kind of the owner's own. */
      fit_targets_add (targets, family, has_kind (family, kind) ? kind : FIT_KIND_USER_DEFINED);
      return;
    }
  for (char **word = condition; *word != NULL; word++)
    if (has_kind (family, *word))
      {
        fit_targets_add (targets, family, *word);
        is_narrowed = TRUE;
      }
  if (!is_narrowed)
    fit_targets_add (targets, family, NULL);
}

static void
add_class (GArray *targets, char *name, char **condition)
{
  const GPtrArray *families = fit_family_list ();
  char *kind = name;

  name = strsep (&kind, "/.");
  if (kind != NULL && (*kind == '\0' || strchr (kind, '=') != NULL))
    kind = NULL;
  for (guint i = 0; i < families->len; i++)
    {
      const FitFamily *family = families->pdata[i];

      /* These spare every start the tables of entities. */
      if (g_ascii_strcasecmp (name, family->type_entity) == 0 ||
          g_ascii_strcasecmp (name, family->occurrence_entity) == 0)
        {
          add_family (targets, family, kind, condition);
          return;
        }
      if (kind == NULL && g_ascii_strcasecmp (name, family->plain_entity) == 0)
        {
          fit_targets_add (targets, NULL, NULL);
          return;
        }
    }
  for (guint i = 0; i < families->len; i++)
    if (includes_family (name, families->pdata[i]) &&
        (kind == NULL || has_kind (families->pdata[i], kind)))
      fit_targets_add (targets, kind != NULL ? families->pdata[i] : NULL, kind);
}

void
fit_targets_add_classes (GArray *targets, const char *classes, const char *condition)
{
  g_autofree char *upper = g_ascii_strup (classes != NULL ? classes : "", -1);
  g_autofree char *upper_condition = g_ascii_strup (condition != NULL ? condition : "", -1);
  g_auto (GStrv) words = g_strsplit (g_strcanon (upper_condition, G_CSET_A_2_Z, ' '), " ", -1);
  g_auto (GStrv) names = g_strsplit_set (g_strstrip (upper), ",; \t\r\n", -1);

  if (*names == NULL)
    fit_targets_add (targets, NULL, NULL);
  for (char **name = names; *name != NULL; name++)
    if (**name != '\0' && strchr (*name, '[') == NULL) /* IfcPump[PerformanceHistory] */
      add_class (targets, *name, words);
}

char *
fit_target_dup_class (const FitTarget *self)
{
  if (self->family == NULL)
    return g_strdup (((const FitFamily *) fit_family_list ()->pdata[0])->plain_entity);
  return g_strjoin ("/", self->family->occurrence_entity, self->kind, NULL);
}

char *
fit_targets_describe (const GArray *targets)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < targets->len; i++)
    {
      const FitTarget *target = &g_array_index (targets, FitTarget, i);
      const char *label = _ ("All terminals");

      if (target->family != NULL)
        label = target->kind != NULL ? fit_label_kind_plural (target->kind, NULL)
                                     : fit_label_family_plural (target->family->name, NULL);
      g_string_append_printf (text, "%s%s", i > 0 ? ", " : "",
                              label != NULL ? label : target->kind);
    }
  return g_string_free (text, FALSE);
}
