import { onContentUpdated } from 'vitepress'
import DefaultTheme from 'vitepress/theme-without-fonts'
import { onMounted } from 'vue'
import './style.css'

let chosenLabel

function showChosenTabs() {
  for (const label of document.querySelectorAll('.vp-code-group .tabs label')) {
    if (label.textContent !== chosenLabel || label.control.checked) continue
    const group = label.closest('.vp-code-group')
    const chosen = [...group.querySelectorAll('.tabs label')].indexOf(label)
    label.control.checked = true
    for (const [at, block] of [...group.querySelector('.blocks').children].entries()) {
      block.classList.toggle('active', at === chosen)
    }
  }
}

function chooseTab({ target }) {
  if (!target.matches('.vp-code-group input')) return
  chosenLabel = target.labels[0].textContent
  const { top } = target.labels[0].getBoundingClientRect()
  showChosenTabs()
  // The samples above have changed height.
  scrollBy(0, target.labels[0].getBoundingClientRect().top - top)
}

export default {
  extends: DefaultTheme,
  // A reader picks a framework once, and every sample on every page follows.
  setup() {
    onMounted(() => addEventListener('change', chooseTab))
    onContentUpdated(showChosenTabs)
  },
}
