// A page to leave for, with none of the library in it.
document.querySelector('main')!.append('Another page of the same site.')
