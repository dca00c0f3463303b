#include "app/widgets/fit-kind-menu.h"

#include "schema/fit-labels.h"

static int
compare_labels (gconstpointer a, gconstpointer b)
{
  return g_utf8_collate (fit_label_kind_title (*(char *const *) a, FALSE),
                         fit_label_kind_title (*(char *const *) b, FALSE));
}

static GMenuModel *
make_section (const FitFamily *family, FitVersion version, const char *action)
{
  g_autoptr (GPtrArray) kinds = g_ptr_array_new ();
  GMenu *section = g_menu_new ();

  /* "Other" needs a name of its own, which the type's form asks for. */
  for (guint i = 0; i < family->kinds[version]->n_items; i++)
    if (!g_str_equal (family->kinds[version]->items[i].text, FIT_KIND_USER_DEFINED))
      g_ptr_array_add (kinds, family->kinds[version]->items[i].text);
  g_ptr_array_sort (kinds, compare_labels);
  for (guint i = 0; i < kinds->len; i++)
    {
      g_autoptr (GMenuItem) item =
          g_menu_item_new (fit_label_kind_title (kinds->pdata[i], FALSE), NULL);

      g_menu_item_set_action_and_target (item, action, "(ss)", family->name, kinds->pdata[i]);
      g_menu_append_item (section, item);
    }
  return G_MENU_MODEL (section);
}

GMenuModel *
fit_kind_menu_new (FitVersion version, const char *action)
{
  const GPtrArray *families = fit_family_list ();
  GMenu *menu = g_menu_new ();

  for (guint i = 0; i < families->len; i++)
    {
      const FitFamily *family = families->pdata[i];
      g_autoptr (GMenuModel) section = make_section (family, version, action);

      g_menu_append_section (menu, fit_label_family_plural (family->name, NULL), section);
    }
  return G_MENU_MODEL (menu);
}
